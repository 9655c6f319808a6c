/** Starts a standalone controller. */
@Internal
package org.refmeter.board.sapc.run;

import org.refmeter.core.Internal;
