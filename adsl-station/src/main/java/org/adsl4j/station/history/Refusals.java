package org.adsl4j.station.history;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Map;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.protocol.payload.Address;

/** Applies an owner's refusal to what was stored before it became known. */
final class Refusals {
    private static final String ERASE_POSITIONS = """
            DELETE FROM position WHERE aircraft = ?1 AND second IN (
              WITH RECURSIVE heard (second, last_second) AS (
                SELECT first_second, last_second FROM stretch WHERE aircraft = ?1
                UNION ALL SELECT second + 1, last_second FROM heard WHERE second < last_second)
              SELECT second FROM heard)""";

    /** The table and the address stay as they are if the alias is taken. */
    private static final String TAKE_ALIAS = """
            UPDATE OR IGNORE aircraft SET address = ?, address_table = 0, anonymous = anonymous | 1,
              registration = NULL, competition_number = NULL, model = NULL
            WHERE id = ?
            RETURNING id""";

    private Refusals() {}

    /** Only an express wish counts. Nothing is erased because the listings are missing, or do not have an aircraft. */
    static void apply(Register register, Database database) throws IOException {
        Map<Long, Disclosure> refused = new HashMap<>();
        database.forEach(
                "SELECT id, address_table, address FROM aircraft WHERE anonymous % 2 = 0",
                row -> {
                    Disclosure wish = register.wishOf(new Address(row.getInt(2), row.getInt(3)))
                            .orElse(Disclosure.OPEN);
                    return wish != Disclosure.OPEN && refused.put(row.getLong(1), wish) == null;
                });
        if (refused.isEmpty()) {
            return;
        }
        database.execute("PRAGMA secure_delete = ON");
        for (Map.Entry<Long, Disclosure> one : refused.entrySet()) {
            database.write(
                    one.getValue() == Disclosure.WITHHELD
                            ? () -> erase(one.getKey(), database)
                            : () -> hide(one.getKey(), database));
        }
        database.execute("PRAGMA secure_delete = FAST");
    }

    private static void erase(long aircraft, Database database) throws IOException {
        database.update(ERASE_POSITIONS, aircraft);
        database.update("DELETE FROM stretch WHERE aircraft = ?", aircraft);
        database.update("DELETE FROM aircraft WHERE id = ?", aircraft);
    }

    private static void hide(long aircraft, Database database) throws IOException {
        SecureRandom random = new SecureRandom();
        for (int tries = 0; tries < 10; tries++) {
            if (database.integer(TAKE_ALIAS, Address.random(random).value(), aircraft)
                    .isPresent()) {
                return;
            }
        }
    }
}
