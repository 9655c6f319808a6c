/** Puts firmware and an identity onto a mounted root file system. */
@Internal
package org.refmeter.tools.flash;

import org.refmeter.core.Internal;
