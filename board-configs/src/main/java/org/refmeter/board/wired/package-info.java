/** A meter put together as a board file says, and a simulated bench to try it on. */
@Internal
package org.refmeter.board.wired;

import org.refmeter.core.Internal;
