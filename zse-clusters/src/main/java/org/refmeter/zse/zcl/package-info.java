/** The ZigBee Cluster Library: frames, attributes, foundation commands and reporting. */
@Internal
package org.refmeter.zse.zcl;

import org.refmeter.core.Internal;
