/** The optical port and the DLMS port on this computer's sockets and serial devices. */
@Internal
package org.refmeter.board.local;

import org.refmeter.core.Internal;
