package org.refmeter.bench.duis;

import org.refmeter.bench.xml.XmlElement;

/** Takes some children of a request's element, in the schema's order, and adds to the order. */
interface Reader {

  void read(XmlElement request, Order order);

  default Reader then(Reader next) {
    return (request, order) -> {
      read(request, order);
      next.read(request, order);
    };
  }
}
