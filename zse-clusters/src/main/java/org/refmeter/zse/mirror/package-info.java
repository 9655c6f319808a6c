/** The gas proxy's mirror of a gas meter that sleeps (GBCS 10.2.2.2 and 10.4.2). */
@Internal
package org.refmeter.zse.mirror;

import org.refmeter.core.Internal;
