/** Board files, which say what is wired to what. */
@Internal
package org.refmeter.board.file;

import org.refmeter.core.Internal;
