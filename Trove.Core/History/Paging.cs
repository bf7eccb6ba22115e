using Trove.Core.Model;

namespace Trove.Core.History;

internal static class Paging
{
    public static void Check(int offset, int limit)
    {
        if (offset < 0 || limit is < 1 or > HistoryFilter.MaxLimit)
        {
            throw new TroveException(Refusal.Unreadable, $"The offset is 0 or more, and the limit is from 1 to {HistoryFilter.MaxLimit}.");
        }
    }
}
