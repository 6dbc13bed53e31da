using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>Makes a problem of the sheets of some files, whichever system wrote them.</summary>
/// <param name="path">What messages call the files together.</param>
internal sealed class TablesImport(string path, ImportProfile profile, DiagnosticBag diagnostics)
{
    // These may be grids, in which a column is no field.
    private static readonly TableLayout[] Unmapped =
        [TableLayout.Settings, TableLayout.Changeovers, TableLayout.Travel, TableLayout.Qualifications];

    /// <summary>Whether the sheets come from several files, which no earlier release could read together.</summary>
    public bool HasSite { get; init; }

    /// <inheritdoc cref="Input.Today"/>
    public DateTime? Today { get; init; }

    public ProblemDocument Read(List<Sheet> sheets)
    {
        (sheets, var areAssumed) = ImportSettings.Complete(path, sheets, profile, Today ?? DateTime.Today, diagnostics);
        var context = ImportContext.Of(sheets, isImport: HasSite || profile.Lines.Count > 0);
        var (translated, work) = Translate(sheets, context);
        var document = TablesReader.ReadFile(path, translated, diagnostics);
        if (work is null)
        {
            return document;
        }

        var assumptions = new Assumptions(new Place(path), diagnostics);
        var hasEquipment = sheets.Exists(sheet => sheet.Layout == TableLayout.Equipment);
        document = work.Complete(document);
        document = hasEquipment || document.Equipment.Count > 0 ? document : assumptions.WithAssets(document);
        document = HasSite ? AssumedShifts.Apply(document, isLone: areAssumed, diagnostics) : document;
        document = work.Map.IsExport ? assumptions.WithPeople(document) : document;
        document = areAssumed || work.Defaulted.Contains("optional") ? assumptions.WithHorizon(document) : document;
        return areAssumed && document.Time is { } time ? document with { Time = time with { CannotStateZone = true } } : document;
    }

    /// <summary>The sheets in Fermata's own fields, and what the one with the work says besides.</summary>
    public (List<Sheet> Sheets, Translation? Work) Translate(List<Sheet> sheets, ImportContext context)
    {
        Sheet Translated(Sheet sheet) => IsMapped(sheet) ? Translation.Of(sheet, profile, context, diagnostics).Sheet : sheet;

        // The other tables name the people, so those come first.
        var people = sheets.Where(sheet => sheet.Layout == TableLayout.Technicians).Select(Translated).FirstOrDefault();
        context = people is null ? context : context.WithPeopleOf(people);
        var translated = sheets.ConvertAll(sheet => sheet.Layout == people?.Layout ? people : Translated(sheet));

        if (sheets.FindIndex(sheet => sheet.Layout == TableLayout.Activities && sheet.Rows.Count > 0) is not (>= 0 and var index))
        {
            return (translated, null);
        }

        if (!sheets.Exists(sheet => sheet.Layout == TableLayout.Technicians) && !context.People.Ids.Any()
            && SecondTable.PeopleIn(ColumnFinder.Map(sheets[index], profile, context.Version, new DiagnosticBag())) is { } listed)
        {
            translated.Add(listed);
            context = context.WithPeopleOf(listed) with { ListsItsPeople = true };
        }

        var work = Translation.Of(sheets[index], profile, context, diagnostics);
        translated[index] = work.Sheet;
        return (translated, work);
    }

    private bool IsMapped(Sheet sheet) => sheet.Layout != TableLayout.Activities && sheet.Rows.Count > 0
        && (!Unmapped.Contains(sheet.Layout) || profile.For(sheet.Layout).Of(LineKind.Column).Any());
}
