/** What the gas proxy answers: to remote parties in GBZ, and to displays. */
@Internal
package org.refmeter.zse.gpf;

import org.refmeter.core.Internal;
