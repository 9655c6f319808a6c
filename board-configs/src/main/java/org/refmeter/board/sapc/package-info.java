/** The standalone controller: its manufacture, and its one wiring. */
@Internal
package org.refmeter.board.sapc;

import org.refmeter.core.Internal;
