/** The objects as an ordinary DLMS client sees them, and who may do what to each. */
@Internal
package org.refmeter.cosem.directory;

import org.refmeter.core.Internal;
