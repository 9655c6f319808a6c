/** The self-test and calibration of a new board. */
@Internal
package org.refmeter.board.bringup;

import org.refmeter.core.Internal;
