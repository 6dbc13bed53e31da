using Fermata.Formats.Profiles;
using Fermata.Formats.Tables;

namespace Fermata.Formats.Imports;

/// <summary>What reading one table needs to know of the plan around it.</summary>
internal sealed record ImportContext(FileVersion Version)
{
    public TimeBlock? Time { get; init; }

    /// <summary>The Date order in Settings.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Whether work may be left out without a horizon having to be assumed.</summary>
    public bool HasHorizon { get; init; }

    public IdIndex People { get; init; } = new([]);

    /// <summary>Whether those come with the work, whose rows then say who is needed.</summary>
    public bool ListsItsPeople { get; init; }

    /// <summary>Whether the plan that the table goes into has a job already.</summary>
    public Func<string, bool> HasJob { get; init; } = _ => false;

    /// <summary>The duration that a job has in that plan. It counts where the table gives none.</summary>
    public Func<string, Length?> EstimateOf { get; init; } = _ => null;

    /// <summary>What some tables say of their plan. Their faults are told when they are read in earnest.</summary>
    /// <inheritdoc cref="FileVersion"/>
    public static ImportContext Of(IReadOnlyList<Sheet> sheets, bool isImport)
    {
        Sheet SheetOf(TableLayout layout) => sheets.FirstOrDefault(sheet => sheet.Layout == layout) ?? new Sheet("", layout, []);
        var settings = new SettingsTable(Table.Bind(SheetOf(TableLayout.Settings), new DiagnosticBag()), "");
        var document =
            settings.Read(new FieldCells(new DateCells(settings.IsDated, settings.DayFirst, settings.Times), new FirstSpellings(), []));
        var columns = new TableVersion(new CommonHeadings(SheetOf(TableLayout.Activities), settings).AreRead,
            settings.ReadsCosts, settings.ReadsSite);
        return new ImportContext(new FileVersion(columns, IsFirst: settings.Version == 1 && !columns.ReadsBacklog && !isImport, isImport))
        {
            Time = document.Time,
            DayFirst = settings.DayFirst,
            HasHorizon = settings.Has("horizon"),
        }.WithPeopleOf(SheetOf(TableLayout.Technicians));
    }

    public ImportContext WithPeopleOf(Sheet technicians) => this with { People = IdIndex.Of(Table.Bind(technicians, new DiagnosticBag())) };
}
