/** The server for ordinary DLMS clients: ACSE, and the xDLMS services of Green Book 9.5. */
@Internal
package org.refmeter.cosem.server;

import org.refmeter.core.Internal;
