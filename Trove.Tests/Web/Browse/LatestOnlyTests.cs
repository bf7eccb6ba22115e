using Trove.Web.Components.Shared;

namespace Trove.Tests.Web.Browse;

public sealed class LatestOnlyTests
{
    [Fact]
    public async Task A_superseded_read_is_cancelled_and_its_answer_never_shows()
    {
        using var reads = new LatestOnly();
        var shown = new List<string>();
        var started = new TaskCompletionSource();

        var slow = reads.RunAsync(
            cancel =>
            {
                started.SetResult();
                SpinWait.SpinUntil(() => cancel.IsCancellationRequested);
                return "old";
            },
            shown.Add,
            refusal => shown.Add(refusal.Message));
        await started.Task;
        await reads.RunAsync(_ => "new", shown.Add, refusal => shown.Add(refusal.Message));
        await slow;

        Assert.Equal(["new"], shown);
    }
}
