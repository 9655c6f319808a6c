/** What {@code run} does with a gas meter. */
@Internal
package org.refmeter.board.gsme.run;

import org.refmeter.core.Internal;
