using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

/// <summary>The board's tables. Problems and schedules are kept as the text of their files, whose versions carry their own promise.</summary>
internal sealed partial class BoardDatabase(string connection) : DbContext
{
    public DbSet<PlanRow> Plans => Set<PlanRow>();

    public DbSet<StepRow> Steps => Set<StepRow>();

    public DbSet<VersionRow> Versions => Set<VersionRow>();

    public DbSet<LinkRow> Links => Set<LinkRow>();

    public DbSet<SeenRow> Seen => Set<SeenRow>();

    public DbSet<TrialRow> Trials => Set<TrialRow>();

    public DbSet<TextRow> Texts => Set<TextRow>();

    public DbSet<EntryRow> Record => Set<EntryRow>();

    public DbSet<MappingRow> Mappings => Set<MappingRow>();

    public DbSet<SourceRow> Sources => Set<SourceRow>();

    public DbSet<ExportRow> Exports => Set<ExportRow>();

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite(connection).AddInterceptors(DurableWrites.Instance);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<PlanRow>().Property(plan => plan.Revision).IsConcurrencyToken();
        MapSites(modelBuilder);
        MapAudit(modelBuilder);
        modelBuilder.Entity<StepRow>().HasKey(step => new { step.PlanId, step.Position });
        modelBuilder.Entity<StepRow>().HasOne<PlanRow>().WithMany().HasForeignKey(step => step.PlanId);
        modelBuilder.Entity<VersionRow>().HasOne<PlanRow>().WithMany().HasForeignKey(version => version.PlanId);
        modelBuilder.Entity<LinkRow>().HasKey(link => link.Secret);
        modelBuilder.Entity<LinkRow>().HasIndex(link => new { link.PlanId, link.Scope, link.Technician }).IsUnique();
        modelBuilder.Entity<LinkRow>().HasOne<PlanRow>().WithMany().HasForeignKey(link => link.PlanId);
        modelBuilder.Entity<SeenRow>().HasKey(seen => new { seen.PlanId, seen.Technician });
        modelBuilder.Entity<SeenRow>().HasOne<PlanRow>().WithMany().HasForeignKey(seen => seen.PlanId);
        modelBuilder.Entity<TrialRow>().HasKey(trial => new { trial.PlanId, trial.Number });
        modelBuilder.Entity<TrialRow>().HasOne<PlanRow>().WithMany().HasForeignKey(trial => trial.PlanId);
        modelBuilder.Entity<TextRow>().HasKey(text => new { text.PlanId, text.Key });
        modelBuilder.Entity<TextRow>().HasOne<PlanRow>().WithMany().HasForeignKey(text => text.PlanId);
        modelBuilder.Entity<EntryRow>().HasIndex(entry => new { entry.PlanId, entry.Key }).IsUnique();
        modelBuilder.Entity<EntryRow>().HasOne<PlanRow>().WithMany().HasForeignKey(entry => entry.PlanId);
        DescribeAccounts(modelBuilder);
        modelBuilder.Entity<MappingRow>().HasKey(mapping => mapping.Headings);
        modelBuilder.Entity<SourceRow>().HasKey(source => source.PlanId);
        modelBuilder.Entity<SourceRow>().HasOne<PlanRow>().WithMany().HasForeignKey(source => source.PlanId);
        modelBuilder.Entity<ExportRow>().HasKey(export => export.PlanId);
        modelBuilder.Entity<ExportRow>().HasOne<PlanRow>().WithMany().HasForeignKey(export => export.PlanId);
    }
}
