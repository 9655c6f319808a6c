/** For building an in-home display or a PPMID. Later releases keep this package working. */
package org.refmeter.board.display;
