/** The firmware and wiring of the two small devices: the keypad and the load switch. */
@Internal
package org.refmeter.board.accessory;

import org.refmeter.core.Internal;
