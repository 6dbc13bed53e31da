using Google.OrTools.Sat;

namespace Fermata.Proof.CpSat;

/// <summary>
/// A CP-SAT model, written straight into its protocol buffer: that is several times faster than the expression classes,
/// and a search builds a model for each target. Variables, literals and intervals are the solver's own numbers.
/// </summary>
internal sealed class CpSatModel
{
    private readonly Budget budget;
    private int? condition;
    private int steps;
    private readonly PartialVariableAssignment hints = new();

    /// <param name="budget">Building throws <see cref="OperationCanceledException"/> once it is spent.</param>
    /// <param name="hinted">Whether the hints given with the variables mean anything.</param>
    public CpSatModel(Budget budget, bool hinted)
    {
        this.budget = budget;
        Proto.Model.SolutionHint = hinted ? hints : null;
        True = Variable(1, 1, 1);
    }

    public CpModel Proto { get; } = new();

    public int True { get; }

    public static int Not(int literal) => -literal - 1;

    /// <summary>Adds constraints and intervals that count only if a literal holds.</summary>
    public void OnlyIf(int literal, Action add)
    {
        condition = literal == True ? null : literal;
        add();
        condition = null;
    }

    /// <summary>A number of people. Within <see cref="OnlyIf"/>, it is 0 unless that literal holds.</summary>
    public int Count(int most, int hint)
    {
        var count = Variable(0, most, hint);
        if (condition is { } literal)
        {
            OnlyIf(Not(literal), () => AtMost([new(count)], 0));
            condition = literal;
        }

        return count;
    }

    public int Boolean(bool hint) => Variable(0, 1, hint ? 1 : 0);

    public int Variable(long least, long most, long hint) => Variable([least, most], hint);

    /// <param name="ranges">The first and last value of each range, ascending.</param>
    /// <param name="hint">Its value in a known schedule.</param>
    public int Variable(IReadOnlyList<long> ranges, long hint)
    {
        var variables = Proto.Model.Variables;
        WatchTime();
        hints.Vars.Add(variables.Count);
        hints.Values.Add(Math.Clamp(hint, ranges[0], ranges[^1]));
        variables.Add(new IntegerVariableProto { Domain = { ranges } });
        return variables.Count - 1;
    }

    public long Least(int variable) => Proto.Model.Variables[variable].Domain[0];

    public long Most(int variable) => Proto.Model.Variables[variable].Domain[^1];

    /// <summary>A variable's value in the known schedule.</summary>
    public long HintOf(int variable) => hints.Values[variable];

    public long HintOf(IEnumerable<LinearTerm> terms) => terms.Sum(term => term.Factor * HintOf(term.Variable));

    /// <summary>The same as <see cref="Piecewise(int, int, int, Func{int, long})"/> for all of the time's values.</summary>
    public int Piecewise(int time, Func<int, long> valueAt) => Piecewise(time, (int)Least(time), (int)Most(time), valueAt);

    /// <summary>
    /// A variable for a function of a time that is straight for long stretches, such as the open periods of a calendar
    /// before it. One literal says which straight piece the time is in.
    /// </summary>
    public int Piecewise(int time, int first, int last, Func<int, long> valueAt)
    {
        var hinted = (int)HintOf(time);
        var values = Enumerable.Range(first, last - first + 1).Select(valueAt).ToList();
        var value = Variable(values.Min(), values.Max(), valueAt(hinted));
        var pieces = new List<int>();
        for (int from = first, to = from; from <= last; from = ++to)
        {
            var slope = SlopeAt(from);
            while (to < last && SlopeAt(to) == slope)
            {
                to++;
            }

            pieces.Add(Boolean(from <= hinted && hinted <= to));
            Between([new(time)], from, to, pieces[^1]);
            var offset = valueAt(from) - (slope * from);
            Between([new(value), new(time, -slope)], offset, offset, pieces[^1]);
        }

        OneOf(pieces);
        return value;

        long SlopeAt(int period) => valueAt(period + 1) - valueAt(period);
    }

    public void AtLeast(IEnumerable<LinearTerm> terms, long least, int? onlyIf = null) => Between(terms, least, long.MaxValue, onlyIf);

    public void AtMost(IEnumerable<LinearTerm> terms, long most, int? onlyIf = null) => Between(terms, long.MinValue, most, onlyIf);

    public void Between(IEnumerable<LinearTerm> terms, long least, long most, int? onlyIf = null)
    {
        var linear = new LinearConstraintProto { Domain = { least, most } };
        foreach (var (variable, factor) in terms)
        {
            linear.Vars.Add(variable);
            linear.Coeffs.Add(factor);
        }

        Add(new ConstraintProto { Linear = linear }, onlyIf);
    }

    /// <summary>The variable takes a value in one of the ranges, if the literal holds.</summary>
    public void Within(int variable, IEnumerable<long> ranges, int onlyIf) =>
        Add(new ConstraintProto { Linear = new LinearConstraintProto { Vars = { variable }, Coeffs = { 1 }, Domain = { ranges } } }, onlyIf);

    /// <summary>A literal that must hold if a variable is in none of some ranges.</summary>
    public int IsOutside(int variable, List<long> ranges)
    {
        if (ranges.Count == 0)
        {
            return True;
        }

        var literal = Boolean(!ranges.Chunk(2).Any(range => range[0] <= HintOf(variable) && HintOf(variable) <= range[1]));
        Within(variable, ranges, Not(literal));
        return literal;
    }

    /// <summary>Within <see cref="OnlyIf"/>, none of them holds unless that literal does.</summary>
    public void OneOf(IEnumerable<int> literals) =>
        Proto.Model.Constraints.Add(new ConstraintProto { ExactlyOne = new BoolArgumentProto { Literals = { condition is { } literal ? literals.Append(Not(literal)) : literals } } });

    public void AnyOf(params int[] literals) => Add(new ConstraintProto { BoolOr = new BoolArgumentProto { Literals = { literals } } });

    public int Interval(int start, int length, int? present = null) => Interval(Value(start), Constant(length), Value(start, length), present);

    /// <param name="plus">Added to its length and its end.</param>
    public int Stretch(int start, int length, int end, int? present = null, int plus = 0) =>
        Interval(Value(start), Value(length, plus), Value(end, plus), present);

    public int FixedInterval(int start, int end) => Interval(Constant(start), Constant(end - start), Constant(end), null);

    /// <summary>The intervals that cover any one period demand no more than the capacity together.</summary>
    public void Cumulative(IReadOnlyList<IntervalDemand> demands, int capacity)
    {
        var intervals = demands.Select(demand => demand.Interval);
        Add(capacity == 1 && demands.All(demand => demand is { Units: 1, Variable: null })
            ? new ConstraintProto { NoOverlap = new NoOverlapConstraintProto { Intervals = { intervals } } }
            : new ConstraintProto
            {
                Cumulative = new CumulativeConstraintProto
                {
                    Capacity = Constant(capacity),
                    Intervals = { intervals },
                    Demands = { demands.Select(demand => demand.Variable is { } variable ? Value(variable) : Constant(demand.Units)) },
                },
            });
    }

    /// <summary>No interval of one list overlaps one of the other.</summary>
    /// <param name="disjoint">These never overlap each other anyway, as the others may.</param>
    public void KeepApart(List<int> disjoint, List<int> others)
    {
        if (disjoint.Count > 0 && others.Count > 0)
        {
            var demands = disjoint.Select(interval => new IntervalDemand(interval, others.Count));
            Cumulative([.. demands, .. others.Select(interval => new IntervalDemand(interval, 1))], others.Count);
        }
    }

    public void Minimise(IReadOnlyList<LinearTerm> terms) =>
        Proto.Model.Objective = new CpObjectiveProto { Vars = { terms.Select(term => term.Variable) }, Coeffs = { terms.Select(term => term.Factor) } };

    private static LinearExpressionProto Constant(long value) => new() { Offset = value };

    private static LinearExpressionProto Value(int variable, long plus = 0) => new() { Vars = { variable }, Coeffs = { 1 }, Offset = plus };

    // An interval takes one literal only, so its own must imply the condition.
    private int Interval(LinearExpressionProto start, LinearExpressionProto size, LinearExpressionProto end, int? present)
    {
        WatchTime();
        return Add(new ConstraintProto { Interval = new IntervalConstraintProto { Start = start, Size = size, End = end } }, present);
    }

    private void WatchTime()
    {
        if ((++steps & 1023) == 0 && budget.Spent)
        {
            throw new OperationCanceledException();
        }
    }

    private int Add(ConstraintProto constraint, int? onlyIf = null)
    {
        if (onlyIf is { } literal && literal != True)
        {
            constraint.EnforcementLiteral.Add(literal);
        }

        if (condition is { } outer && (constraint.EnforcementLiteral.Count == 0 || constraint.Interval is null))
        {
            constraint.EnforcementLiteral.Add(outer);
        }

        Proto.Model.Constraints.Add(constraint);
        return Proto.Model.Constraints.Count - 1;
    }
}

internal readonly record struct LinearTerm(int Variable, long Factor = 1);

/// <summary>What an interval takes: a number of units, or the value of a variable.</summary>
internal readonly record struct IntervalDemand(int Interval, int Units, int? Variable = null);
