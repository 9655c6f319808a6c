/** The NCP and the optical head, on serial devices. */
@Internal
package org.refmeter.board.serial;

import org.refmeter.core.Internal;
