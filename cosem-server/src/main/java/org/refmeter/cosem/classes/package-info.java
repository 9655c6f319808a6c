/** The interface classes of the Blue Book, one to a file, with the parts that GBCS uses. */
@Internal
package org.refmeter.cosem.classes;

import org.refmeter.core.Internal;
