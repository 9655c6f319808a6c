/** The Tunneling cluster, as GBCS 10.2.2 uses it to carry messages between hub and meter. */
@Internal
package org.refmeter.zse.tunnel;

import org.refmeter.core.Internal;
