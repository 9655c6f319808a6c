/** What {@code run} does with a load switch. */
@Internal
package org.refmeter.board.hcalcs.run;

import org.refmeter.core.Internal;
