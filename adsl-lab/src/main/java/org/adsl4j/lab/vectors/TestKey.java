package org.adsl4j.lab.vectors;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.Signature;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.time.Instant;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.network.VerifyingKey;

/** The key of the signed vectors. Its secret is published, so it authenticates nothing. */
final class TestKey {
    static final Instant SIGNED_AT = Instant.ofEpochSecond(1_782_907_210);

    private TestKey() {}

    /** The bytes 0 to 31. */
    static byte[] secret() {
        byte[] secret = new byte[SigningKey.BYTES];
        for (int i = 0; i < secret.length; i++) {
            secret[i] = (byte) i;
        }
        return secret;
    }

    static VerifyingKey verifyingKey() {
        return SigningKey.of(secret()).verifyingKey();
    }

    /** The time and the signature (E.4) over any bytes, where a {@link SigningKey} signs only what may be sent. */
    static byte[] signatureBlock(byte[] content) {
        byte[] time = ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) SIGNED_AT.getEpochSecond())
                .array();
        try {
            Signature signer = Signature.getInstance("Ed25519");
            signer.initSign(KeyFactory.getInstance("Ed25519")
                    .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, secret())));
            signer.update(Bits.join(content, time));
            return Bits.join(time, signer.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime cannot sign with Ed25519", e);
        }
    }
}
