/** The links that carry ordinary DLMS: HDLC on the optical port, and the TCP wrapper. */
@Internal
package org.refmeter.cosem.link;

import org.refmeter.core.Internal;
