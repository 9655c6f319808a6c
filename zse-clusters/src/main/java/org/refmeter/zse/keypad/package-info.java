/**
 * The prepayment keypad (PPMID) on the HAN: how it reads both fuels, and asks things of each meter.
 */
@Internal
package org.refmeter.zse.keypad;

import org.refmeter.core.Internal;
