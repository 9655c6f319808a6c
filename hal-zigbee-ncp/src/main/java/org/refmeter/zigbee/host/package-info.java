/** A {@link org.refmeter.core.han.Radio} made of a Silicon Labs NCP. */
@Internal
package org.refmeter.zigbee.host;

import org.refmeter.core.Internal;
