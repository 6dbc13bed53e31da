using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Reads whether leave was granted. Whoever may be away is given no work, since that is the easier slip to mend.</summary>
internal sealed class LeaveStates(ImportedTable table)
{
    private const string Status = "status";

    private static readonly Dictionary<string, Decision> Words = new (Decision Decision, string Keys)[]
    {
        (Decision.Granted, "approved autoapproved granted accepted confirmed authorised authorized validated booked scheduled taken"),
        (Decision.Granted, "completed successfullycompleted genehmigt approuve valide aprobado approvato goedgekeurd"),
        (Decision.Awaited, "pending pendingapproval awaitingapproval waitingforapproval waiting requested submitted applied open"),
        (Decision.Awaited, "toapprove inreview underreview tentative provisional beantragt enattente pendiente"),
        (Decision.Refused, "rejected denied declined refused disapproved cancelled canceled withdrawn revoked recalled deleted void"),
        (Decision.Refused, "superseded superceded draft tosubmit abgelehnt storniert refuse annule rechazado cancelado afgewezen"),
    }.SelectMany(each => each.Keys.Split(' '), (each, key) => (key, each.Decision)).ToDictionary();

    private readonly Dictionary<string, string> codes = Codes.Of(table, Status);

    private enum Decision
    {
        Unknown,
        Granted,
        Awaited,
        Refused,
    }

    /// <summary>Whether any row has a status that is known.</summary>
    public bool AreKnown => table.Rows.Exists(row => !row.IsBlank(Status) && Of(row) != Decision.Unknown);

    public void DropRefused()
    {
        if (table.Drop(row => Of(row) == Decision.Refused) is [_, ..] gone)
        {
            var count = Phrases.Count(gone.Count, "request is", "requests are");
            table.Note($"{count} left out as {Phrases.List(StatusesOf(gone).Select(Phrases.Quote))}.");
        }
    }

    public void WarnOfDoubts()
    {
        Warn(Decision.Awaited, "that is not yet approved", "rejected");
        Warn(Decision.Unknown, "whose status is not known", "approved");
    }

    private static List<string> StatusesOf(List<TableRow> rows) => [.. rows.Select(row => row[Status].Shown ?? "").DistinctBy(Codes.Key)];

    private void Warn(Decision decision, string doubt, string meaning)
    {
        if (table.Rows.FindAll(row => Of(row) == decision) is not [var first, ..] rows)
        {
            return;
        }

        var statuses = StatusesOf(rows);
        var line = ProfileLine.Code(TableLayout.Absences, "Status", statuses[0], meaning);
        var people = Phrases.List(rows.Where(row => !row.IsBlank("id")).Select(ImportedTable.IdOf).Distinct().Select(Phrases.Quote));
        table.Warn(first, Status, $"Leave {doubt} ({Phrases.List(statuses.Select(Phrases.Quote))}) is taken as an absence, "
            + $"for {people}. A status can be set to mean approved or rejected.{ProfileLine.Advice([line])}");
    }

    private Decision Of(TableRow row)
    {
        if (row.IsBlank(Status))
        {
            return Decision.Granted;
        }

        // A request may list a status for each of its parts: "Taken (1.00), Scheduled (2.00)".
        var text = row[Status].Shown ?? "";
        string[] parts = codes.ContainsKey(Codes.Key(text)) ? [text] : text.Split(',');
        return parts.Select(Of).Distinct().ToList() is [var only] ? only : Decision.Unknown;
    }

    private Decision Of(string status)
    {
        var meaning = codes.GetValueOrDefault(Codes.Key(status))
            ?? codes.GetValueOrDefault(Codes.Key(status.Split('(')[0].Trim())) ?? status;
        if (NameMatcher.Key(table.Table.Heading(table.Table.ColumnOf(Status))) == "approved" && TableRow.Tick(meaning) is { } isApproved)
        {
            return isApproved ? Decision.Granted : Decision.Awaited;
        }

        return Words.GetValueOrDefault(NameMatcher.Key(meaning));
    }
}
