/** The other side of the meter's clusters: a display or PPMID, and a load switch. */
@Internal
package org.refmeter.zse.client;

import org.refmeter.core.Internal;
