/** What the gas proxy serves on the HAN. Start at {@code ProxyHan}. */
@Internal
package org.refmeter.zse.gpf.display;

import org.refmeter.core.Internal;
