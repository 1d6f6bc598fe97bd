package org.adsl4j.radio.internal.repair;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.radio.internal.demod.ErrorEvent;
import org.adsl4j.radio.internal.demod.SoftWord;

/**
 * Lists the likeliest words whose parity holds, by ordered statistics. The cheapest independent events form a basis,
 * which can explain any syndrome. Patterns of the other events are tried in the order of their cost, and each is
 * completed to a codeword from that basis.
 */
final class SyndromeSearch {
    private static final int SPARE_EVENTS = 160;
    private static final int MOST_AT_ONCE = 10;
    private static final float DEEPENING_BITS = 2.5f;
    private static final float NEGLIGIBLE_COST = 10;

    /** Judging a word takes about as long as trying this many patterns. */
    private static final int PATTERNS_PER_WORD = 150;

    /** A pattern is worth trying while its chance of being the true one is this many bits under one in the budget. */
    private static final double WORTHWHILE_BITS = 2;

    /** So many are tried whatever their chance, as a collision or an echo makes the odds too sure of themselves. */
    private static final int ALWAYS_TRIED = 1500;

    private final byte[] received;
    private final ParityCheck check;
    private final List<ErrorEvent> basis = new ArrayList<>();
    private final long[][] reduced;
    private final long[][] recipes;
    private final int[] pivots;
    private final List<ErrorEvent> others = new ArrayList<>();
    private final List<long[]> otherRecipes = new ArrayList<>();
    private final long[] ownRecipe;
    private final boolean isSolvable;

    // The inner loop sees only the 32 costliest events of the basis: for a CRC, that is all of them.
    private final float[] hintCosts = new float[4 * 256];
    private final int[] hints;
    private final float[] costs;
    private final int[] chosen = new int[MOST_AT_ONCE];
    private final float mostHintCost;
    private Judge judge = (word, cost) -> false;
    private float mostCost;
    private float tried;
    private float limit;
    private long patternsLeft;

    /** Decides whether a codeword, which is so many bits less likely than the received word, is the one sent. */
    interface Judge {
        boolean accepts(byte[] word, double cost);
    }

    /** The parity covers the word from byte {@code first} on. */
    SyndromeSearch(SoftWord word, int first, ParityCheck check) {
        this.received = word.bytes();
        this.check = check;
        pivots = new int[check.bits()];
        reduced = new long[check.bits()][];
        recipes = new long[check.bits()][];
        List<ErrorEvent> events = new ArrayList<>(word.events());
        events.sort((a, b) -> Float.compare(a.cost(), b.cost()));
        int wanted = check.bits() > Integer.SIZE ? 4 * SPARE_EVENTS : SPARE_EVENTS;
        for (int i = 0; i < events.size() && (basis.size() < check.bits() || others.size() < wanted); i++) {
            sortIn(events.get(i));
        }
        long[] syndrome = check.syndrome(received, first);
        ownRecipe = reduce(syndrome);
        isSolvable = lowestBit(syndrome) < 0;
        int hidden = Math.max(0, basis.size() - Integer.SIZE);
        for (int i = 0; i < hintCosts.length; i++) {
            int event = hidden + 8 * (i >> 8) + Integer.numberOfTrailingZeros(i & 0xFF);
            if ((i & 0xFF) != 0 && event < basis.size()) {
                hintCosts[i] = hintCosts[i & (i - 1)] + basis.get(event).cost();
            }
        }
        mostHintCost = hidden == 0
                ? Float.MAX_VALUE
                : 4.5f * basis.get(basis.size() - 1).cost();
        hints = new int[others.size()];
        costs = new float[others.size() + 1];
        for (int i = 0; i < hints.length; i++) {
            hints[i] = hint(otherRecipes.get(i));
            costs[i] = others.get(i).cost();
        }
        costs[hints.length] = Float.POSITIVE_INFINITY;
    }

    /** Offers codewords to the judge until it accepts one. Returns how many patterns that took. */
    long run(double maxCost, long maxPatterns, Judge judge) {
        this.judge = judge;
        mostCost = (float) maxCost;
        patternsLeft = maxPatterns;
        boolean isFound = !isSolvable || offer(0);
        double worthwhileCost = Plausibility.log2((double) maxPatterns) + WORTHWHILE_BITS - log2TotalOdds();
        tried = -1;
        for (limit = costs[0] + DEEPENING_BITS;
                !isFound && patternsLeft > 0 && tried < mostCost;
                limit += DEEPENING_BITS) {
            limit = Math.min(limit, mostCost);
            isFound = extend(0, 0, 0, hint(ownRecipe));
            tried = limit;
            if (tried >= worthwhileCost && maxPatterns - patternsLeft >= ALWAYS_TRIED) {
                break;
            }
        }
        return maxPatterns - patternsLeft;
    }

    /** A pattern's chance is two to the minus its cost, over this total. It is large for a word that is hopeless. */
    private double log2TotalOdds() {
        double total = 1;
        for (int i = 0; i < hints.length && costs[i] < NEGLIGIBLE_COST; i++) {
            total *= 1 + Math.exp(-costs[i] * Math.log(2));
        }
        return Plausibility.log2(total);
    }

    private boolean extend(int from, int depth, float costSoFar, int hintSoFar) {
        int i = from;
        for (; costSoFar + costs[i] <= limit; i++) {
            float cost = costSoFar + costs[i];
            int hint = hintSoFar ^ hints[i];
            float hintCost = hintCosts[hint & 0xFF]
                    + hintCosts[256 + (hint >> 8 & 0xFF)]
                    + hintCosts[512 + (hint >> 16 & 0xFF)]
                    + hintCosts[768 + (hint >>> 24)];
            chosen[depth] = i;
            if (cost + hintCost <= mostCost && hintCost <= mostHintCost && cost > tried && offer(depth + 1)) {
                return true;
            }
            if (cost + costs[i + 1] <= limit
                    && depth + 1 < MOST_AT_ONCE
                    && patternsLeft > 0
                    && extend(i + 1, depth + 1, cost, hint)) {
                return true;
            }
        }
        patternsLeft -= i - from;
        return false;
    }

    private boolean offer(int depth) {
        patternsLeft -= PATTERNS_PER_WORD;
        byte[] word = received.clone();
        long[] recipe = ownRecipe.clone();
        double cost = 0;
        for (int i = 0; i < depth; i++) {
            others.get(chosen[i]).applyTo(word);
            ParityCheck.xor(recipe, otherRecipes.get(chosen[i]));
            cost += costs[chosen[i]];
        }
        for (int part = 0; part < recipe.length; part++) {
            for (long rest = recipe[part]; rest != 0; rest &= rest - 1) {
                ErrorEvent event = basis.get(Long.SIZE * part + Long.numberOfTrailingZeros(rest));
                event.applyTo(word);
                cost += event.cost();
            }
        }
        return judge.accepts(word, cost);
    }

    /** One step of Gaussian elimination. A recipe names the events of the basis that have the same syndrome. */
    private void sortIn(ErrorEvent event) {
        long[] syndrome = check.syndrome(event, received.length);
        long[] recipe = reduce(syndrome);
        int pivot = lowestBit(syndrome);
        if (pivot < 0) {
            others.add(event);
            otherRecipes.add(recipe);
        } else {
            recipe[basis.size() / Long.SIZE] ^= 1L << basis.size();
            pivots[basis.size()] = pivot;
            reduced[basis.size()] = syndrome;
            recipes[basis.size()] = recipe;
            basis.add(event);
        }
    }

    private long[] reduce(long[] syndrome) {
        if (syndrome.length == 1) {
            return reduceShort(syndrome);
        }
        long[] recipe = new long[syndrome.length];
        for (int i = 0; i < basis.size(); i++) {
            if ((syndrome[pivots[i] / Long.SIZE] >>> pivots[i] & 1) != 0) {
                ParityCheck.xor(syndrome, reduced[i]);
                ParityCheck.xor(recipe, recipes[i]);
            }
        }
        return recipe;
    }

    /** The same for a CRC, without the branch that no processor can predict. */
    private long[] reduceShort(long[] syndrome) {
        long rest = syndrome[0];
        long recipe = 0;
        for (int i = 0, count = basis.size(); i < count; i++) {
            long isUsed = -(rest >>> pivots[i] & 1);
            rest ^= reduced[i][0] & isUsed;
            recipe ^= recipes[i][0] & isUsed;
        }
        syndrome[0] = rest;
        return new long[] {recipe};
    }

    private int hint(long[] recipe) {
        int hidden = Math.max(0, basis.size() - Integer.SIZE);
        int part = hidden / Long.SIZE;
        int offset = hidden % Long.SIZE;
        long spill = offset > Integer.SIZE ? recipe[part + 1] << (Long.SIZE - offset) : 0;
        return (int) (recipe[part] >>> offset | spill);
    }

    private static int lowestBit(long[] bits) {
        for (int part = 0; part < bits.length; part++) {
            if (bits[part] != 0) {
                return Long.SIZE * part + Long.numberOfTrailingZeros(bits[part]);
            }
        }
        return -1;
    }
}
