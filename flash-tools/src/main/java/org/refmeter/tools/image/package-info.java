/** Builds and checks OTA Upgrade Images. */
@Internal
package org.refmeter.tools.image;

import org.refmeter.core.Internal;
