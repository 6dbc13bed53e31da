using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Fermata.Board.Storage.Migrations;

/// <summary>The tables as the migrations leave them. EF Core refuses to migrate if <see cref="BoardDatabase"/> has moved on from this.</summary>
[DbContext(typeof(BoardDatabase))]
internal sealed partial class BoardDatabaseModelSnapshot : ModelSnapshot
{
    protected override void BuildModel(ModelBuilder modelBuilder)
    {
        modelBuilder.HasAnnotation("ProductVersion", "10.0.15");
        modelBuilder.Entity("Fermata.Board.Storage.PlanRow", plan =>
        {
            plan.Property<int>("Id").ValueGeneratedOnAdd().HasColumnType("INTEGER");
            plan.Property<DateTime>("ChangedAt").HasColumnType("TEXT");
            plan.Property<int?>("EarlierPublishedId").HasColumnType("INTEGER");
            plan.Property<bool>("IsArchived").HasColumnType("INTEGER");
            plan.Property<int?>("LinksOf").HasColumnType("INTEGER");
            plan.Property<string>("Name").IsRequired().HasColumnType("TEXT");
            plan.Property<int>("Position").HasColumnType("INTEGER");
            plan.Property<DateTime?>("PublishedAt").HasColumnType("TEXT");
            plan.Property<int?>("PublishedId").HasColumnType("INTEGER");
            plan.Property<long>("Revision").IsConcurrencyToken().HasColumnType("INTEGER");
            plan.Property<int?>("SiteId").HasColumnType("INTEGER");
            plan.Property<string>("Source").HasColumnType("TEXT");
            plan.Property<string>("Summary").IsRequired().HasColumnType("TEXT");
            plan.Property<bool>("HasRecord").HasColumnType("INTEGER");
            plan.HasKey("Id");
            plan.ToTable("Plans");
        });
        BuildSites(modelBuilder);
        BuildAudit(modelBuilder);
        modelBuilder.Entity("Fermata.Board.Storage.StepRow", step =>
        {
            step.Property<int>("PlanId").HasColumnType("INTEGER");
            step.Property<int>("Position").HasColumnType("INTEGER");
            step.Property<string>("Description").IsRequired().HasColumnType("TEXT");
            step.Property<bool>("IsTentative").HasColumnType("INTEGER");
            step.Property<string>("Problem").IsRequired().HasColumnType("TEXT");
            step.Property<string>("Schedule").HasColumnType("TEXT");
            step.Property<string>("Author").HasColumnType("TEXT");
            step.Property<int>("RecordSeen").HasColumnType("INTEGER");
            step.Property<string>("SiteAfter").HasColumnType("TEXT");
            step.Property<string>("SiteBefore").HasColumnType("TEXT");
            step.Property<string>("Window").HasColumnType("TEXT");
            step.HasKey("PlanId", "Position");
            step.ToTable("Steps");
            step.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.VersionRow", version =>
        {
            version.Property<int>("Id").ValueGeneratedOnAdd().HasColumnType("INTEGER");
            version.Property<string>("Name").IsRequired().HasColumnType("TEXT");
            version.Property<int>("PlanId").HasColumnType("INTEGER");
            version.Property<string>("Problem").IsRequired().HasColumnType("TEXT");
            version.Property<DateTime>("SavedAt").HasColumnType("TEXT");
            version.Property<string>("Schedule").IsRequired().HasColumnType("TEXT");
            version.Property<string>("Author").HasColumnType("TEXT");
            version.Property<string>("DraftProblem").HasColumnType("TEXT");
            version.Property<string>("DraftSchedule").HasColumnType("TEXT");
            version.Property<int>("RecordSeen").HasColumnType("INTEGER");
            version.HasKey("Id");
            version.HasIndex("PlanId");
            version.ToTable("Versions");
            version.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.LinkRow", link =>
        {
            link.Property<string>("Secret").IsRequired().HasColumnType("TEXT");
            link.Property<int>("PlanId").HasColumnType("INTEGER");
            link.Property<int>("Scope").HasColumnType("INTEGER");
            link.Property<string>("Technician").IsRequired().HasColumnType("TEXT");
            link.HasKey("Secret");
            link.HasIndex("PlanId", "Scope", "Technician").IsUnique();
            link.ToTable("Links");
            link.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.SeenRow", seen =>
        {
            seen.Property<int>("PlanId").HasColumnType("INTEGER");
            seen.Property<string>("Technician").IsRequired().HasColumnType("TEXT");
            seen.Property<int>("Publication").HasColumnType("INTEGER");
            seen.HasKey("PlanId", "Technician");
            seen.ToTable("Seen");
            seen.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.TrialRow", trial =>
        {
            trial.Property<int>("PlanId").HasColumnType("INTEGER");
            trial.Property<int>("Number").HasColumnType("INTEGER");
            trial.Property<string>("After").IsRequired().HasColumnType("TEXT");
            trial.Property<string>("Author").HasColumnType("TEXT");
            trial.Property<string>("Before").IsRequired().HasColumnType("TEXT");
            trial.Property<string>("Description").IsRequired().HasColumnType("TEXT");
            trial.Property<int>("Position").HasColumnType("INTEGER");
            trial.Property<string>("Window").HasColumnType("TEXT");
            trial.HasKey("PlanId", "Number");
            trial.ToTable("Trials");
            trial.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.TextRow", text =>
        {
            text.Property<int>("PlanId").HasColumnType("INTEGER");
            text.Property<string>("Key").IsRequired().HasColumnType("TEXT");
            text.Property<byte[]>("Content").IsRequired().HasColumnType("BLOB");
            text.HasKey("PlanId", "Key");
            text.ToTable("Texts");
            text.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.EntryRow", entry =>
        {
            entry.Property<int>("Id").ValueGeneratedOnAdd().HasColumnType("INTEGER");
            entry.Property<string>("Activity").IsRequired().HasColumnType("TEXT");
            entry.Property<string>("At").IsRequired().HasColumnType("TEXT");
            entry.Property<string>("Author").IsRequired().HasColumnType("TEXT");
            entry.Property<bool>("IsUntimed").HasColumnType("INTEGER");
            entry.Property<string>("Job").HasColumnType("TEXT");
            entry.Property<string>("Key").HasColumnType("TEXT");
            entry.Property<string>("Kind").IsRequired().HasColumnType("TEXT");
            entry.Property<string>("Mode").HasColumnType("TEXT");
            entry.Property<string>("Now").HasColumnType("TEXT");
            entry.Property<string>("People").IsRequired().HasColumnType("TEXT");
            entry.Property<int>("PlanId").HasColumnType("INTEGER");
            entry.Property<DateTime>("ReceivedAt").HasColumnType("TEXT");
            entry.Property<int?>("RefersTo").HasColumnType("INTEGER");
            entry.Property<string>("Remaining").HasColumnType("TEXT");
            entry.Property<string>("Source").IsRequired().HasColumnType("TEXT");
            entry.Property<string>("Start").HasColumnType("TEXT");
            entry.Property<string>("Stints").HasColumnType("TEXT");
            entry.HasKey("Id");
            entry.HasIndex("PlanId", "Key").IsUnique();
            entry.ToTable("Record");
            entry.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        BuildAccounts(modelBuilder);
        modelBuilder.Entity("Fermata.Board.Storage.MappingRow", mapping =>
        {
            mapping.Property<string>("Headings").IsRequired().HasColumnType("TEXT");
            mapping.Property<string>("Mapping").IsRequired().HasColumnType("TEXT");
            mapping.HasKey("Headings");
            mapping.ToTable("Mappings");
        });
        modelBuilder.Entity("Fermata.Board.Storage.ExportRow", export =>
        {
            export.Property<int>("PlanId").HasColumnType("INTEGER");
            export.Property<byte[]>("Content").IsRequired().HasColumnType("BLOB");
            export.Property<string>("Encoding").HasColumnType("TEXT");
            export.Property<string>("Name").IsRequired().HasColumnType("TEXT");
            export.Property<byte[]>("Reading").IsRequired().HasColumnType("BLOB");
            export.HasKey("PlanId");
            export.ToTable("Exports");
            export.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId")
                .OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.SourceRow", source =>
        {
            source.Property<int>("PlanId").HasColumnType("INTEGER");
            source.Property<byte[]>("Content").IsRequired().HasColumnType("BLOB");
            source.Property<string>("Encoding").HasColumnType("TEXT");
            source.Property<bool>("IgnoresResources").HasColumnType("INTEGER");
            source.Property<string>("Name").IsRequired().HasColumnType("TEXT");
            source.Property<string>("Project").HasColumnType("TEXT");
            source.HasKey("PlanId");
            source.ToTable("Sources");
            source.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
    }
}
