package com.acme;

import com.fasterxml.jackson.core.JsonFactory;
import org.ojalgo.matrix.PrimitiveMatrix;
import org.stmatch.market.Market;
import org.stmatch.policy.MatchingPolicy;
import org.stmatch.policy.Plan;
import org.stmatch.reference.ReferencePolicies;

/** Uses libraries far older than the plugin's, beside the oracle's solver. */
public final class OldLibraries implements MatchingPolicy {
    @Override
    public Plan plan(Market market) {
        System.out.println("ojAlgo makes "
                + PrimitiveMatrix.FACTORY.makeEye(2, 2).getTrace().doubleValue());
        System.out.println("Jackson is " + new JsonFactory().version());
        System.out.println("classpath " + System.getProperty("java.class.path"));
        return ReferencePolicies.correlatedProposals().plan(market);
    }
}
