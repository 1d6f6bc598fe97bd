package org.adsl4j.node.traffic;

import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;

/** What the aircraft that carries the station sends of itself. */
public record Identity(Address address, Category category) {}
