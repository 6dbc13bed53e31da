using Fermata.Primitives;
using Fermata.Proof.Sat;

namespace Fermata.Tests.Solving;

public class SatSolverTests
{
    [Fact]
    public void Small_formulas_get_the_answer_that_trying_every_assignment_gives()
    {
        var answers = new List<bool>();
        for (var seed = 0; seed < 600; seed++)
        {
            var rng = new Rng(seed);
            var variables = rng.Between(3, 11);
            int AnyLiteral() => rng.Chance(0.03) ? rng.Next(2) : 2 + rng.Next(2 * variables);
            var clauses = Draw(rng.Between(variables, 4 * variables), () => Draw(rng.Between(2, 4), AnyLiteral));
            var sums = Draw(rng.Next(4), () => (Terms: Draw(rng.Between(2, 8), () => new Summand(AnyLiteral(), rng.Between(1, 4))), Limit: rng.Between(2, 9)));
            bool Satisfies(Func<int, bool> holds) => clauses.All(clause => clause.Any(holds)) && sums.All(sum => sum.Terms.Sum(term => holds(term.Item) ? term.Weight : 0) <= sum.Limit);

            var (formula, linear) = (Formula(variables, clauses), new LinearConstraints());
            Array.ForEach(sums, sum => linear.AtMost([.. sum.Terms], sum.Limit));
            var solver = new SatSolver(formula, linear);
            answers.Add(Enumerable.Range(0, 1 << variables).Any(bits => Satisfies(literal => ((((2 * bits) + 1) >> (literal >> 1)) & 1) != (literal & 1))));
            Assert.Equal((seed, answers[^1]), (seed, Solve(solver)));
            Assert.True(!answers[^1] || Satisfies(solver.Holds), $"seed {seed}");
        }

        Assert.InRange(answers.Count(answer => answer), 150, 450);
    }

    // These take thousands of conflicts, so learnt clauses are dropped and moved on the way. A wrong one would lose the hidden solution.
    [Fact]
    [Trait("Speed", "Slow")]
    public void Hard_formulas_with_a_hidden_solution_are_never_refuted()
    {
        var conflicts = 0;
        for (var seed = 0; seed < 12; seed++)
        {
            const int Variables = 220;
            var rng = new Rng(seed);
            var hidden = Draw(Variables + 1, () => rng.Next(2));

            // The opposite assignment is a solution too, so that the signs give nothing away.
            var clauses = Draw(2000, () => Draw(3, () => 2 + rng.Next(2 * Variables))).Where(clause => clause.DistinctBy(literal => hidden[literal >> 1] == (literal & 1)).Count() == 2).Take(1000).ToArray();
            var solver = new SatSolver(Formula(Variables, clauses));
            Assert.True(Solve(solver));
            Assert.All(clauses, clause => Assert.Contains(clause, solver.Holds));
            conflicts = Math.Max(conflicts, solver.Conflicts);
        }

        Assert.InRange(conflicts, 3000, int.MaxValue);
    }

    [Fact]
    public void A_search_that_is_stopped_often_still_shows_that_eight_pigeons_do_not_fit_seven_holes()
    {
        const int Holes = 7;
        var linear = new LinearConstraints();
        var pigeons = Enumerable.Range(0, Holes + 1).Select(pigeon => Enumerable.Range(1 + (pigeon * Holes), Holes).Select(variable => 2 * variable).ToArray()).ToArray();
        for (var hole = 0; hole < Holes; hole++)
        {
            linear.AtMost([.. pigeons.Select(places => new Summand(places[hole], 1))], 1);
        }

        var (solver, clock, turns) = (new SatSolver(Formula(Holes * (Holes + 1), pigeons), linear), new WorkClock(Budget.Unlimited, long.MaxValue), 1);
        for (; solver.Solve(clock, clock.Used + 1e-4) is null; turns++)
        {
        }

        Assert.False(Solve(solver));
        Assert.InRange(turns, 10, int.MaxValue);
    }

    private static T[] Draw<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    private static bool? Solve(SatSolver solver) => solver.Solve(new WorkClock(Budget.Unlimited, long.MaxValue), double.MaxValue);

    private static Formula Formula(int variables, int[][] clauses)
    {
        var formula = new Formula();
        Draw(variables, () => formula.NewLiteral());
        Array.ForEach(clauses, clause => formula.Add(clause));
        return formula;
    }
}
