/** The meter on the HAN: its clusters, as views of its state, and who may use them. */
@Internal
package org.refmeter.zse.esme;

import org.refmeter.core.Internal;
