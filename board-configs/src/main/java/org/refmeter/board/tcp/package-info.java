/** GBCS over TCP, for the bench. */
@Internal
package org.refmeter.board.tcp;

import org.refmeter.core.Internal;
