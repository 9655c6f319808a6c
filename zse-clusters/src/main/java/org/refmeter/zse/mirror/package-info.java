/** What both ends of a gas meter's mirror go by (GBCS 10.2.2.2). */
@Internal
package org.refmeter.zse.mirror;

import org.refmeter.core.Internal;
