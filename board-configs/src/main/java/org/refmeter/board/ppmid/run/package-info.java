/** What {@code run} does with a keypad. */
@Internal
package org.refmeter.board.ppmid.run;

import org.refmeter.core.Internal;
