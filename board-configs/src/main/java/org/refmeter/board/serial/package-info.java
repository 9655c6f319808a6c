/** What a real board needs to reach its ZigBee NCP. */
@Internal
package org.refmeter.board.han;

import org.refmeter.core.Internal;
