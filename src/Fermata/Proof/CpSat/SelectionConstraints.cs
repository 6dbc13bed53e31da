namespace Fermata.Proof.CpSat;

/// <summary>Optional work in a model: a literal for each bundle, and the penalty. Without a selection, every job is simply done.</summary>
internal sealed class SelectionConstraints
{
    private readonly CpSatModel model;
    private readonly Selection? selection;
    private readonly Booking[]? hint;
    private readonly int[] done = [];

    public SelectionConstraints(CpSatModel model, Selection? selection, Booking[]? hint)
    {
        this.model = model;
        this.selection = selection;
        this.hint = hint;
        if (selection is null)
        {
            return;
        }

        done = [.. selection.Bundles.Select((jobs, bundle) => selection.IsRequired[bundle] ? model.True : model.Boolean(hint?[jobs[0]].Count > 0))];
        foreach (var (bundle, needs) in selection.Needs.Index())
        {
            Array.ForEach(needs, needed => model.AnyOf(CpSatModel.Not(done[bundle]), done[needed]));
        }
    }

    public int IsDone(int job) => selection is null ? model.True : done[selection.BundleOf[job]];

    /// <summary>Terms that add up to the penalty.</summary>
    public IEnumerable<LinearTerm> Penalty(TimeWindows windows, int[] ends)
    {
        for (var job = 0; selection is not null && job < ends.Length; job++)
        {
            var due = selection.Due[job];
            if (due < windows.LatestEnd[job])
            {
                var lateness = model.Variable(0, windows.LatestEnd[job] - due, hint?[job] is { Count: > 0 } booking ? booking.End - due : 0);
                model.AtMost([new(ends[job]), new(lateness, -1)], due, IsDone(job));
                yield return new LinearTerm(lateness, selection.Weights[job]);
            }

            if (IsDone(job) != model.True)
            {
                yield return new LinearTerm(model.True, selection.CostOfLeavingOut(job));
                yield return new LinearTerm(IsDone(job), -selection.CostOfLeavingOut(job));
            }
        }
    }
}
