/** The boot loader: it chooses an image, checks it, runs it, and reverts one that fails. */
@Internal
package org.refmeter.board.boot;

import org.refmeter.core.Internal;
