using Microsoft.EntityFrameworkCore;

namespace Fermata.Board.Storage;

internal sealed partial class BoardDatabase
{
    public DbSet<SiteRow> Sites => Set<SiteRow>();

    public DbSet<ClosedPlanRow> ClosedPlans => Set<ClosedPlanRow>();

    private static void MapSites(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<SiteRow>().HasKey(site => site.PlanId);
        modelBuilder.Entity<SiteRow>().HasOne<PlanRow>().WithMany().HasForeignKey(site => site.PlanId);
        modelBuilder.Entity<ClosedPlanRow>().HasKey(closed => closed.PlanId);
        modelBuilder.Entity<ClosedPlanRow>().HasOne<PlanRow>().WithMany().HasForeignKey(closed => closed.PlanId);
    }
}
