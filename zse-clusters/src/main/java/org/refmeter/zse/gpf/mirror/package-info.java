/** How the gas proxy takes in what the meter pushes (GBCS 10.4.2). Start at {@code Mirror}. */
@Internal
package org.refmeter.zse.gpf.mirror;

import org.refmeter.core.Internal;
