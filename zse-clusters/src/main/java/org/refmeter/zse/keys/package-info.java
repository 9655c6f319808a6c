/** The Key Establishment cluster, with suite 2, and a device's first exchange with the hub. */
@Internal
package org.refmeter.zse.keys;

import org.refmeter.core.Internal;
