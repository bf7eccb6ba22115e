using Trove.Core;

namespace Trove.Web.Hosting;

/// <summary>Deletes the files that were left on the import page, at the start and every hour.</summary>
internal sealed class UploadSweeper(TroveLibrary library) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var hours = new PeriodicTimer(TimeSpan.FromHours(1));
        do
        {
            library.Uploads.Sweep();
        }
        while (await hours.WaitForNextTickAsync(stoppingToken));
    }
}
