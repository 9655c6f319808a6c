/** XML from a user, read safely, with faults that name an element and its line. */
@Internal
package org.refmeter.bench.xml;

import org.refmeter.core.Internal;
