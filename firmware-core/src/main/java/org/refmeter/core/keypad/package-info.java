/** What only a prepayment keypad (PPMID) has: what it knows of two meters, and its screens. */
@Internal
package org.refmeter.core.keypad;

import org.refmeter.core.Internal;
