/** The {@code sim} board: simulated chips behind the drivers that ship, in a simulated world. */
@Internal
package org.refmeter.board.sim;

import org.refmeter.core.Internal;
