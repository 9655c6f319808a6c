/** The trace tap: what a running meter tells a bench, and the keys that it takes from one. */
@Internal
package org.refmeter.board.tap;

import org.refmeter.core.Internal;
