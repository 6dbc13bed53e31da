using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>The board's tables. Problems and schedules are kept as the text of their files, whose versions carry their own promise.</summary>
internal sealed class BoardDatabase(string connection) : DbContext
{
    public DbSet<PlanRow> Plans => Set<PlanRow>();

    public DbSet<StepRow> Steps => Set<StepRow>();

    public DbSet<VersionRow> Versions => Set<VersionRow>();

    public DbSet<LinkRow> Links => Set<LinkRow>();

    public DbSet<ReportRow> Reports => Set<ReportRow>();

    public DbSet<MappingRow> Mappings => Set<MappingRow>();

    public DbSet<SourceRow> Sources => Set<SourceRow>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite(connection).AddInterceptors(DurableWrites.Instance);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<PlanRow>().Property(plan => plan.Revision).IsConcurrencyToken();
        modelBuilder.Entity<StepRow>().HasKey(step => new { step.PlanId, step.Position });
        modelBuilder.Entity<StepRow>().HasOne<PlanRow>().WithMany().HasForeignKey(step => step.PlanId);
        modelBuilder.Entity<VersionRow>().HasOne<PlanRow>().WithMany().HasForeignKey(version => version.PlanId);
        modelBuilder.Entity<LinkRow>().HasKey(link => link.Secret);
        modelBuilder.Entity<LinkRow>().HasIndex(link => new { link.PlanId, link.Scope, link.Technician }).IsUnique();
        modelBuilder.Entity<LinkRow>().HasOne<PlanRow>().WithMany().HasForeignKey(link => link.PlanId);
        modelBuilder.Entity<ReportRow>().HasIndex(report => new { report.PlanId, report.Key }).IsUnique();
        modelBuilder.Entity<ReportRow>().HasOne<PlanRow>().WithMany().HasForeignKey(report => report.PlanId);
        modelBuilder.Entity<MappingRow>().HasKey(mapping => mapping.Headings);
        modelBuilder.Entity<SourceRow>().HasKey(source => source.PlanId);
        modelBuilder.Entity<SourceRow>().HasOne<PlanRow>().WithMany().HasForeignKey(source => source.PlanId);
    }
}

internal sealed class PlanRow
{
    public int Id { get; set; }

    public string Name { get; set; } = "";

    /// <summary>A line for the list of plans, so that listing them reads no problem.</summary>
    public string Summary { get; set; } = "";

    /// <summary>Rises with every change.</summary>
    public long Revision { get; set; }

    /// <summary>The step that is the plan now. Those after it can be redone.</summary>
    public int Position { get; set; }

    public int? PublishedId { get; set; }

    /// <summary>The version that was published before, against which the crew is told what changed.</summary>
    public int? EarlierPublishedId { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime? PublishedAt { get; set; }

    /// <summary>The first of the weeks whose links this plan shares; null if it has its own.</summary>
    public int? LinksOf { get; set; }

    /// <summary>A digest of the problem, if the plan was started by naming its file to the command.</summary>
    public string? Source { get; set; }

    public bool IsArchived { get; set; }

    /// <summary>In UTC.</summary>
    public DateTime ChangedAt { get; set; }

    public DateTimeOffset PublishedTime() => DateTime.SpecifyKind(PublishedAt ?? ChangedAt, DateTimeKind.Utc);
}

/// <summary>The whole plan after one edit.</summary>
internal sealed class StepRow
{
    public int PlanId { get; set; }

    public int Position { get; set; }

    public string Description { get; set; } = "";

    public string Problem { get; set; } = "";

    public string? Schedule { get; set; }

    /// <summary>Whether it was tried from the chart, and its repair is still to be accepted or discarded.</summary>
    public bool IsTentative { get; set; }
}

/// <summary>A plan as it was kept under a name. It never changes.</summary>
internal sealed class VersionRow
{
    public int Id { get; set; }

    public int PlanId { get; set; }

    public string Name { get; set; } = "";

    public string Problem { get; set; } = "";

    public string Schedule { get; set; } = "";

    /// <summary>In UTC.</summary>
    public DateTime SavedAt { get; set; }
}
