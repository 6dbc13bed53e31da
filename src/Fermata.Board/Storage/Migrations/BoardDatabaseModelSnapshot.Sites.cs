using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage.Migrations;

internal sealed partial class BoardDatabaseModelSnapshot
{
    private static void BuildSites(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity("Fermata.Board.Storage.SiteRow", site =>
        {
            site.Property<int>("PlanId").HasColumnType("INTEGER");
            site.Property<byte[]>("Standing").IsRequired().HasColumnType("BLOB");
            site.HasKey("PlanId");
            site.ToTable("Sites");
            site.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId").OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
        modelBuilder.Entity("Fermata.Board.Storage.ClosedPlanRow", closed =>
        {
            closed.Property<int>("PlanId").HasColumnType("INTEGER");
            closed.Property<int>("RecordSeen").HasColumnType("INTEGER");
            closed.Property<long>("Revision").HasColumnType("INTEGER");
            closed.Property<byte[]>("Summary").IsRequired().HasColumnType("BLOB");
            closed.HasKey("PlanId");
            closed.ToTable("ClosedPlans");
            closed.HasOne("Fermata.Board.Storage.PlanRow", null).WithMany().HasForeignKey("PlanId")
                .OnDelete(DeleteBehavior.Cascade).IsRequired();
        });
    }
}
